function found = compare(M, N, pairs, names, varargin)
%COMPARE The dimension of Hom(M, N), or the test for isomorphism, with the maps on request. See COMPUTE.
source = indecomp.internal.comparable(M, N);
target = indecomp.internal.comparable(N, M);
found = indecomp.internal.compute('compare', source, pairs, names, 'Target', target, varargin{:});
end
