program Hiding;
var x: Boolean; total: integer;
procedure Outer(var sum: integer);
  var x: integer;
  procedure Inner(step: integer);
  begin
    sum := sum + step * x;
    write(total)
  end;
begin x := 2; Inner(3) end;
begin
  x := true; total := 0; Outer(total)
end.
