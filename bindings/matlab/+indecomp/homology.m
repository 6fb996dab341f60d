function M = homology(K, degree, varargin)
%HOMOLOGY The homology of a complex or a filtration in one degree.
%   M = indecomp.homology(K, degree) is a minimal presentation of it.
%
%   indecomp.homology(..., 'Cycles', true) fills M.cycles, with a column for each generator and
%   a row for each cell of that degree. For the cycles of the summands, pass K itself to
%   indecomp.decompose. Its options 'Cells' and 'Field' and its limits apply too.
%
%   See also indecomp.simplicialComplex, indecomp.chainComplex, indecomp.fromPoints.
if ~isfield(K, 'source')
    error('indecomp:argument', 'expected a complex or a filtration');
end
M = indecomp.internal.compute('present', K, varargin, {'Field', 'Cycles', 'Cells'}, 'Degree', degree);
end
