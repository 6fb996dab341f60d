function [grades, maps] = resolution(X, varargin)
%RESOLUTION Minimal free resolutions.
%   [grades, maps] = indecomp.resolution(X) gives two cell arrays, with a row for each summand in
%   X, or one row if X is a presentation. grades{i, j + 1} has a row for each basis element in
%   degree j. maps{i, j} is the sparse matrix from degree j to degree j - 1. It takes the limits
%   of indecomp.decompose.
%
%   See also indecomp.betti.
T = indecomp.internal.compute('betti_table', X, varargin, {}, 'Basis', nargout > 1);
% Only the zero module has no rows. As a presentation it still counts as one summand.
count = max([T.summand; ~isfield(X, 'kind')]);
degrees = max([T.degree + 1; 0]);
grades = reshape(T.grades, degrees, count)';
if nargout > 1
    maps = reshape(T.map, degrees, count)';
    maps = maps(:, 2:end);
end
end
