program Inheritance;
type
  Shape = record size: integer end;
  Font = record size: integer end;
  Box = record (Shape) filled: Boolean end;
  Caption = record (Box, Font) length: integer end;
var
  b: Box;
  c: Caption;
  size: Boolean;
begin
  with b do
    size := 1;
  c.size := 2
end.
