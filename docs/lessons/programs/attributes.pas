program Attributes;
var n: integer;
begin
  n := 2 * true
end.
