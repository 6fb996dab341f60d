function K = makeComplex(source, grades, settings)
%MAKECOMPLEX Checks and describes a complex. GRADES gives the number of parameters.
%   The library cannot hand a complex back, so the struct keeps what it was made from.
if iscell(grades) && ~isempty(grades)
    grades = grades{1};
end
prime = 2;
if isfield(settings, 'Prime')
    prime = settings.Prime;
end
given = struct('source', {source}, 'parameters', size(grades, 2), 'prime', {prime});
K = indecomp.internal.gateway('describe_complex', given, settings);
K.source = source;
end
