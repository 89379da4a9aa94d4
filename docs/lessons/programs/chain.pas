program Chain;
const n = 1;

procedure Inner;
const
  m = n;
  n = 2;
begin
  write(n)
end;

begin
  Inner
end.
