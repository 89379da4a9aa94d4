{ Places eight queens on a chessboard so that none attacks another. Writes the
  first solution, as the column of the queen in each row, and then the number
  of solutions. }
program Queens;

const
  size = 8;

type
  Board = array [1..size] of integer;

var
  queen: Board;
  solutions: integer;

{ Finds out whether a square is safe from the queens in the rows above it. }
procedure Examine(row, column: integer; var safe: Boolean);
  var above, shift: integer;
  begin
    safe := true;
    above := 1;
    while safe and (above < row) do
      begin
        shift := column - queen[above];
        safe := (shift <> 0) and (shift <> row - above) and (shift <> above - row);
        above := above + 1
      end
  end;

procedure WriteBoard;
  var row: integer;
  begin
    row := 1;
    while row <= size do
      begin write(queen[row]); row := row + 1 end
  end;

{ Tries every way to fill this row and those below it. }
procedure Place(row: integer);
  var column: integer; safe: Boolean;
  begin
    if row > size then
      begin
        solutions := solutions + 1;
        if solutions = 1 then WriteBoard
      end
    else
      begin
        column := 1;
        while column <= size do
          begin
            Examine(row, column, safe);
            if safe then
              begin queen[row] := column; Place(row + 1) end;
            column := column + 1
          end
      end
  end;

begin
  solutions := 0;
  Place(1);
  write(solutions)
end.
