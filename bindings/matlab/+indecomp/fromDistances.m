function F = fromDistances(D, varargin)
%FROMDISTANCES A filtration of points, from their distances.
%   F = indecomp.fromDistances(D, 'Function', f) takes a full symmetric matrix with a zero
%   diagonal, or a vector with the rows of its triangle above the diagonal, as from PDIST. The
%   scalar 0 is the matrix of one point. Distances may be zero or Inf.
%
%   The options are those of indecomp.fromPoints, except for what needs coordinates.
%
%   See also indecomp.fromPoints, indecomp.decompose.
count = size(D, 1);
if isvector(D) && ~isequal(D, 0)
    count = (1 + sqrt(1 + 8 * numel(D))) / 2;
end
if count ~= floor(count) || (~isvector(D) && size(D, 2) ~= count)
    error('indecomp:argument', 'the distances are %d by %d, and neither a square nor a triangle', ...
        size(D, 1), size(D, 2));
end
F = indecomp.internal.makeSpace(struct('distances', {D}), count, varargin);
end
