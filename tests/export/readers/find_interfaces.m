% Loads the patches of a GeoPDEs file, and prints the interfaces that nrbmultipatch finds from their geometry alone.
pkg load nurbs
lines = strsplit (fileread (argv (){1}), "\n");
numbers = @(at) sscanf (lines{at}, '%f')';
starts = find (strncmp (lines, 'PATCH', 5));
for patch = 1:numel (starts)
  at = starts(patch);
  coefs = reshape ([numbers(at+6); numbers(at+7); numbers(at+8); numbers(at+9)], [4, numbers(at+2)]);
  patches(patch) = nrbmak (coefs, {numbers(at+3), numbers(at+4), numbers(at+5)});
end
[interfaces, boundary] = nrbmultipatch (patches);
for it = interfaces
  printf ('interface %d %d %d %d %d %d %d\n', it.patch1, it.side1, it.patch2, it.side2, it.flag, it.ornt1, it.ornt2);
end
for it = boundary
  printf ('boundary %d %d\n', it.patches, it.faces);
end
