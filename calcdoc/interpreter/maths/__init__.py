"""Operations on traced values, for design scripts and notebooks alike."""
