{ Writes the primes up to 100, found by the sieve of Eratosthenes. }
program Sieve;

const
  limit = 100;

type
  Flags = array [2..limit] of Boolean;

var
  isPrime: Flags;
  n: integer;

{ The multiples below prime * prime have a smaller factor, and are gone already. }
procedure StrikeMultiples(prime: integer);
  var multiple: integer;
  begin
    multiple := prime * prime;
    while multiple <= limit do
      begin
        isPrime[multiple] := false;
        multiple := multiple + prime
      end
  end;

begin
  n := 2;
  while n <= limit do
    begin isPrime[n] := true; n := n + 1 end;
  n := 2;
  while n <= limit do
    begin
      if isPrime[n] then
        begin write(n); StrikeMultiples(n) end;
      n := n + 1
    end
end.
