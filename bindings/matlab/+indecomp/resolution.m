function [grades, maps] = resolution(X, varargin)
%RESOLUTION Minimal free resolutions.
%   [grades, maps] = indecomp.resolution(X) gives two cell arrays, with a row for each summand in
%   X, or one row if X is a presentation. grades{i, j + 1} has a row for each basis element in
%   degree j. maps{i, j} is the sparse matrix from degree j to degree j - 1. It takes the limits
%   of indecomp.decompose.
%
%   See also indecomp.betti.
both = indecomp.internal.gateway('resolve', X, indecomp.internal.options(varargin, {'limits'}));
[grades, maps] = both{:};
end
