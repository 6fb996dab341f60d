function [answer, F] = isomorphic(M, N, varargin)
%ISOMORPHIC An exact test for isomorphism.
%   indecomp.isomorphic(M, N) tells whether two modules are isomorphic. The arguments and options
%   are those of indecomp.hom.
%
%   [answer, F] = indecomp.isomorphic(M, N) also gives the matrix of an isomorphism, or [].
%   With 'Verify', true it is checked.
%
%   See also indecomp.hom, indecomp.group.
found = indecomp.internal.compare(M, N, varargin, {'Field', 'Verify'}, 'Isomorphism', true, 'Basis', nargout > 1);
answer = found.dimension == 1;
if nargout > 1
    F = [found.map{:}];
end
end
