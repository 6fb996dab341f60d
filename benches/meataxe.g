# A presentation as a module over the path algebra of a grid, split by GAP's Meataxe.

# The element whose digits are its coefficients in Z(q), the root of the Conway polynomial.
Element := function(q, code)
  local digits;
  digits := CoefficientsQadic(code, Characteristic(GF(q)));
  return Sum([1 .. Length(digits)], i -> digits[i] * Z(q) ^ (i - 1), Zero(GF(q)));
end;

AtOrBelow := function(grades, point)
  return Filtered([1 .. Length(grades)], n -> ForAll(point - grades[n], x -> x >= 0));
end;

# The relations at a point in reduced echelon form, and the generators that are left as a basis.
Fibre := function(generators, relations, columns, point)
  local rows, pivots;
  rows := columns{AtOrBelow(relations, point)};
  if rows <> [] then
    rows := Filtered(TriangulizedMat(rows), row -> not IsZero(row));
  fi;
  pivots := List(rows, PositionNonZero);
  return rec(rows := rows, pivots := pivots, basis := Difference(AtOrBelow(generators, point), pivots));
end;

# Prints the total dimension, the milliseconds that the Meataxe took, and each summand's dimension at each point.
# Grades are whole numbers below `side`, and a column has the code of each generator's coefficient.
Judge := function(q, side, generators, relations, codes)
  local field, d, points, columns, fibres, size, fibre, matrices, axis, shift, n, next, i, pivot, image,
        level, projection, start, summands;
  field := GF(q);
  d := Length(generators[1]);
  points := Tuples([0 .. side - 1], d);
  columns := List(codes, column -> List(column, code -> Element(q, code)));
  fibres := List(points, point -> Fibre(generators, relations, columns, point));
  size := 0;
  for fibre in fibres do
    fibre.places := size + [1 .. Length(fibre.basis)];
    size := size + Length(fibre.basis);
  od;
  if size = 0 then
    Print([0, 0, []], "\n");
    return;
  fi;

  # The step along each axis and the projections onto its levels generate the path algebra.
  matrices := [];
  for axis in [1 .. d] do
    shift := NullMat(size, size, field);
    for n in Filtered([1 .. Length(points)], n -> points[n][axis] < side - 1) do
      next := fibres[n + side ^ (d - axis)];
      for i in [1 .. Length(fibres[n].basis)] do
        image := shift[fibres[n].places[i]];
        pivot := Position(next.pivots, fibres[n].basis[i]);
        if pivot = fail then
          image[next.places[Position(next.basis, fibres[n].basis[i])]] := One(field);
        else
          image{next.places} := -next.rows[pivot]{next.basis};
        fi;
      od;
    od;
    Add(matrices, ImmutableMatrix(field, shift));
    for level in [0 .. side - 1] do
      projection := NullMat(size, size, field);
      for n in Filtered([1 .. Length(points)], n -> points[n][axis] = level) do
        for i in fibres[n].places do
          projection[i][i] := One(field);
        od;
      od;
      Add(matrices, ImmutableMatrix(field, projection));
    od;
  od;

  start := Runtime();
  summands := MTX.Indecomposition(GModuleByMats(matrices, field));
  Print([size, Runtime() - start, List(summands, summand -> List(fibres, function(fibre)
    if fibre.places = [] then
      return 0;
    fi;
    return RankMat(List(summand[1], row -> row{fibre.places}));
  end))], "\n");
end;

SetPrintFormattingStatus("*stdout*", false);
