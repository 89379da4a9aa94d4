{ Should write the average mark of a class and the number of passes, but is
  full of the mistakes that beginners make. Check it, and repair them. }
program Marks;

const
  students = 20;
  passMark = 50;

type
  Student = record
    mark: integer;
    passed: Boolean
  end;
  Group = array [1..students] of Student;

var
  pupils: Group;
  total, passes, i: integer;

procedure Add(var sum: integer; amount: integer);
  begin
    sum := sum + amount
  end;

begin
  total := 0
  passes := 0;
  passMark := 40;
  pupils[0].mark := 0;
  i := 1;
  while i <= students do
    begin
      read(pupils[i].marks);
      pupils[i].passed := pupils[i].mark >= passMark;
      Add(totl, pupils[i].mark);
      if pupils[i].mark then Add(1, passes);
      i = i + 1
    end;
  write(total div students, passes);
  writeln(passes)
end.
