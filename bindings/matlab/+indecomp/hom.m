function [dimension, basis] = hom(M, N, varargin)
%HOM The homomorphisms between two modules.
%   d = indecomp.hom(M, N) is the dimension of Hom(M, N). Each of M and N is a presentation, or
%   summands from indecomp.decompose, which stand for their direct sum.
%
%   [d, basis] = indecomp.hom(M, N) also gives a cell array of sparse matrices. Each has a column
%   for each generator of M, with its image over the generators of N.
%
%   The option 'Field' extends the scalars of both. The limits of indecomp.decompose apply.
%
%   See also indecomp.isomorphic.
found = indecomp.internal.compare(M, N, varargin, {'Field'}, 'Basis', nargout > 1);
dimension = found.dimension;
if nargout > 1
    basis = found.map';
end
end
