{ Moves three sprites one step, and writes where the visible ones are.
  It uses all five extensions: check it with `--dialect extended`. }
program Sprites;

const
  count = 3;

type
  Coordinate = integer;                                { an alias }
  Point = record x, y: Coordinate end;
  Motion = record dx, dy: Coordinate end;
  Sprite = record (Point, Motion)                      { record extension }
    visible: Boolean
  end;

var
  sprites: array [1..count] of Sprite;                 { an unnamed type }
  i: integer;

procedure Step(var s: Sprite);
  begin
    with s do                                          { with }
      begin x := x + dx; y := y + dy end
  end;

begin
  i := 1;
  while i <= count do
    begin
      var start: Coordinate;                           { an inner block }
      start := 10 * i;
      with sprites[i] do
        begin
          x := start; y := start;
          dx := i; dy := -i;
          visible := i <> 2
        end;
      Step(sprites[i]);
      if sprites[i].visible then
        begin write(sprites[i].x); write(sprites[i].y) end;
      i := i + 1
    end
end.
