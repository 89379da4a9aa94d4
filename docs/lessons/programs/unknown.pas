program Unknown;
var
  row: Vector;
  n: integer;
begin
  n := row[1].size;
  if row[2] + 1 then n := 0
end.
