"""What every layer needs: bilingual text, places in files, errors, reading and writing files."""
