function K = simplicialComplex(simplices, grades, varargin)
%SIMPLICIALCOMPLEX A filtered complex from simplices.
%   K = indecomp.simplicialComplex(simplices, grades) takes a cell array of matrices with the
%   vertices of a simplex in each row, such as {1, 2, [1 2]} or {(1:n)', edges, triangles}.
%   Vertices are whole numbers that are not negative. Every face must be listed, in any order.
%
%   grades has a row for each simplex, in the same order. For simplices with several grades it
%   is a cell array with a matrix for each simplex.
%
%   indecomp.simplicialComplex(..., 'Prime', P) works modulo the prime P. The default is 2.
%   The option 'Field' is as for indecomp.presentation.
%
%   K has the fields parameters, prime, cellCounts and simplices. K.simplices{q + 1} lists the
%   simplices of dimension q, in the order of the rows of cycles. The field source is internal.
%
%   See also indecomp.homology, indecomp.decompose, indecomp.chainComplex.
source = struct('simplices', {simplices}, 'grades', {grades});
K = indecomp.internal.makeComplex(source, grades, indecomp.internal.options(varargin, {'Prime', 'Field'}));
end
