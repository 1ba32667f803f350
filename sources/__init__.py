"""Publishers' and users' files in, validated tidy frames out."""

from schemas.moved import keep_old_paths

keep_old_paths()
