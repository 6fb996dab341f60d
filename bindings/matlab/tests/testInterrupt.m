function testInterrupt(~)
%TESTINTERRUPT Ctrl-C stops a running call in Octave. It ends a script, so that runs in another process.
if ~exist('OCTAVE_VERSION', 'builtin') || ispc()
    disp('skipped: this needs Octave and signals');
    return
end
% The paper's algorithm needs far longer for this than the time limit, which only ends a failing test.
saveText('interrupted.m', strjoin({
    'n = (1:1000)''; M = indecomp.presentation(rand(1000) < 0.5, [n n], 1000 + [n flipud(n)]);'
    'system(sprintf(''(sleep 1; kill -INT %d) &'', getpid()));'
    'unwind_protect'
    '  try, indecomp.decompose(M, ''Algorithm'', ''paper'', ''TimeLimit'', 60); catch, disp(''caught''); end'
    '  disp(''went on'');'
    'unwind_protect_cleanup'
    '  printf(''%s, %d summand\n'', lasterr(), numel(indecomp.decompose([], [0 0], [])));'
    'end_unwind_protect'
    ''}', newline()));
package = fileparts(fileparts(which('indecomp.decompose')));
octave = fullfile(OCTAVE_HOME(), 'bin', 'octave-cli');
[~, printed] = system(sprintf('"%s" --norc --no-history --quiet --path "%s" interrupted.m', octave, package));
assert(strtrim(printed), ', 1 summand');
end
