function strings = string(texts)
%STRING A stand-in for MATLAB's strings, which Octave lacks. It has only the methods beside this file.
strings = class(struct('texts', {cellstr(texts)}), 'string');
end
