function refusePacked(S)
%REFUSEPACKED For the functions that need a struct for each summand.
if isfield(S, 'generatorCounts')
    error('indecomp:argument', 'this needs the summands themselves, not the result of indecomp.pack');
end
end
