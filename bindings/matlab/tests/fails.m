function fails(kind, words, action, varargin)
%FAILS Checks that ACTION(VARARGIN{:}) raises indecomp:KIND, with WORDS in its message.
try
    action(varargin{:});
catch failure
    if strcmp(failure.identifier, ['indecomp:', kind]) && ~isempty(strfind(failure.message, words))
        return
    end
    error('expected indecomp:%s with "%s", not %s: %s', kind, words, failure.identifier, failure.message);
end
error('expected indecomp:%s with "%s", but there was no error', kind, words);
end
