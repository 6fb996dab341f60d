function M = makeModule(A, generatorGrades, relationGrades, settings)
%MAKEMODULE A presentation that the gateway has yet to check.
M = struct('matrix', {A}, 'generatorGrades', {generatorGrades}, ...
    'relationGrades', {relationGrades}, 'prime', 2);
if isfield(settings, 'Prime')
    M.prime = settings.Prime;
end
end
