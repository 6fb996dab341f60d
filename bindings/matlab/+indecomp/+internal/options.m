function settings = options(pairs, names)
%OPTIONS Name-value pairs as a struct, with each name spelt as in NAMES.
%   The name 'limits' stands for Threads, TimeLimit and MemoryLimit.
if any(strcmp(names, 'limits'))
    names = [names(~strcmp(names, 'limits')), {'Threads', 'TimeLimit', 'MemoryLimit'}];
end
if mod(numel(pairs), 2) ~= 0
    error('indecomp:argument', 'options come in pairs of a name and a value');
end
settings = struct();
for i = 1:2:numel(pairs)
    name = names{indecomp.internal.choice(pairs{i}, names, 'the name of an option')};
    settings.(name) = pairs{i + 1};
end
end
