function M = makeModule(A, generatorGrades, relationGrades, settings)
%MAKEMODULE A presentation that the gateway has yet to check.
M = struct('matrix', {A}, 'generatorGrades', {generatorGrades}, 'relationGrades', {relationGrades});
M = indecomp.internal.withField(M, settings);
end
