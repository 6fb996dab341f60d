function K = chainComplex(boundaries, grades, varargin)
%CHAINCOMPLEX A filtered complex from boundary matrices.
%   K = indecomp.chainComplex(boundaries, grades) takes two cell arrays. boundaries{q} is full or
%   sparse, with a column for each cell of dimension q and a row for each of dimension q - 1.
%   grades{q + 1} has a row for each cell of dimension q. For cells with several grades it is a
%   cell array with a matrix for each cell.
%
%   indecomp.chainComplex(..., 'Prime', P) works modulo the prime P. The default is 2.
%   The option 'Field' is as for indecomp.presentation.
%
%   See also indecomp.homology, indecomp.decompose, indecomp.simplicialComplex.
if ~iscell(grades) || isempty(grades)
    error('indecomp:argument', 'grades must be a cell array with an item for each dimension');
end
source = struct('boundaries', {boundaries}, 'grades', {grades});
K = indecomp.internal.makeComplex(source, grades{1}, indecomp.internal.options(varargin, {'Prime', 'Field'}));
end
