program Scopes;
const size = 10;
var x: Boolean;

procedure Inner(x: integer);
begin
  write(x + size)
end;

begin
  x := true
end.
