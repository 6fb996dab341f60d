function bytes = pathBytes(path)
%PATHBYTES A path as the library takes it: in UTF-8, with ~ expanded as FOPEN would.
path = indecomp.internal.text(path, 'the path');
if isunix() && strncmp(path, '~/', 2)
    path = [getenv('HOME'), path(2:end)];
end
bytes = unicode2native(path, 'UTF-8');
end
