{ Reads a count and that many numbers, and writes the numbers in rising order.
  The method is quicksort. }
program Sort;

const
  capacity = 100;

type
  List = array [1..capacity] of integer;

var
  numbers: List;
  count, i: integer;

procedure Swap(var a, b: integer);
  var old: integer;
  begin
    old := a; a := b; b := old
  end;

procedure Quicksort(var items: List; first, last: integer);
  var middle: integer;

  { Puts the last item in its final place, with all smaller items before it. }
  procedure Partition(var place: integer);
    var i: integer;
    begin
      place := first;
      i := first;
      while i < last do
        begin
          if items[i] < items[last] then
            begin
              Swap(items[i], items[place]);
              place := place + 1
            end;
          i := i + 1
        end;
      Swap(items[place], items[last])
    end;

  begin
    if first < last then
      begin
        Partition(middle);
        Quicksort(items, first, middle - 1);
        Quicksort(items, middle + 1, last)
      end
  end;

begin
  read(count);
  if count > capacity then count := capacity;
  i := 1;
  while i <= count do
    begin read(numbers[i]); i := i + 1 end;
  Quicksort(numbers, 1, count);
  i := 1;
  while i <= count do
    begin write(numbers[i]); i := i + 1 end
end.
