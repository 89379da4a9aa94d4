{ Solves the Towers of Hanoi without recursion: a stack of records holds the
  work that is left. Writes each move as two digits, from peg and to peg. }
program Hanoi;

const
  discs = 3;
  depth = 16;

type
  Task = record
    height: integer;
    source, target: integer
  end;
  Tasks = array [1..depth] of Task;
  Stack = record
    items: Tasks;
    top: integer
  end;

var
  work: Stack;
  next: Task;
  spare: integer;

procedure Push(var s: Stack; height, source, target: integer);
  begin
    s.top := s.top + 1;
    s.items[s.top].height := height;
    s.items[s.top].source := source;
    s.items[s.top].target := target
  end;

procedure Pop(var s: Stack; var item: Task);
  begin
    item := s.items[s.top];
    s.top := s.top - 1
  end;

begin
  work.top := 0;
  Push(work, discs, 1, 3);
  while work.top > 0 do
    begin
      Pop(work, next);
      if next.height = 1 then
        write(10 * next.source + next.target)
      else
        begin
          { The pegs are 1, 2 and 3. What is pushed last is done first. }
          spare := 6 - next.source - next.target;
          Push(work, next.height - 1, spare, next.target);
          Push(work, 1, next.source, next.target);
          Push(work, next.height - 1, next.source, spare)
        end
    end
end.
