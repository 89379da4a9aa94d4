program Visits;
var done: Boolean;
begin
  while done = 0 do
    done := true
end.
