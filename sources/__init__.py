"""Publishers' and users' files in, validated tidy frames out."""
