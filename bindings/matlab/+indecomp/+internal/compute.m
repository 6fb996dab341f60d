function result = compute(routine, subject, pairs, names, varargin)
%COMPUTE Runs a routine of the gateway with the user's PAIRS, which may set the limits and the options in NAMES.
%   Further names and values are the routine's other arguments.
settings = indecomp.internal.options(pairs, [names, {'limits'}]);
for i = 1:2:numel(varargin)
    settings.(varargin{i}) = varargin{i + 1};
end
result = indecomp.internal.gateway(routine, subject, settings);
end
