function M = presentation(A, generatorGrades, relationGrades, varargin)
%PRESENTATION A module from a graded matrix.
%   M = indecomp.presentation(A, generatorGrades, relationGrades) is the cokernel of A, which
%   has a row for each generator and a column for each relation. A is full or sparse, with whole
%   entries. The grade matrices have a row for each generator or relation and a column for each
%   parameter. A generator in a relation must be at or below the relation's grade.
%
%   indecomp.presentation(..., 'Prime', P) works modulo the prime P. The default is 2.
%
%   indecomp.presentation(..., 'Field', Q) works over the field with Q = p^k elements, up to 65536.
%   With a the root of the Conway polynomial, the entry c0 + c1*p + ... stands for c0 + c1*a + ...,
%   and a minus sign negates it. For k > 1, M.field is Q.
%
%   M has the fields matrix (sparse, reduced modulo the prime), generatorGrades, relationGrades,
%   prime and cycles (see indecomp.homology). To name its axes, set M.labels to a cell array.
%
%   See also indecomp.decompose, indecomp.read.
settings = indecomp.internal.options(varargin, {'Prime', 'Field'});
M = indecomp.internal.makeModule(A, generatorGrades, relationGrades, settings);
M = indecomp.internal.gateway('present', M, settings);
end
