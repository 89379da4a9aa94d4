program Fields;
type
  Point = record x: integer end;
  Switch = record x: Boolean end;
var
  p: Point;
  s: Switch;
begin
  p.x := 1;
  s.x := true
end.
