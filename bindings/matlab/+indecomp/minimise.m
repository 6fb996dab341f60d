function M = minimise(M, varargin)
%MINIMISE A minimal presentation.
%   N = indecomp.minimise(M) presents the same module as M with the fewest generators and
%   relations, in lexicographic order of grade. It takes 'Field' and the limits of
%   indecomp.decompose.
%
%   See also indecomp.presentation.
M = indecomp.internal.compute('minimise', M, varargin, {'Field'});
end
