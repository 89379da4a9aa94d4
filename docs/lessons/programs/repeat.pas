program Countdown;
var n: integer;
begin
  n := 3;
  repeat
    write(n);
    n := n - 1
  until n
end.
