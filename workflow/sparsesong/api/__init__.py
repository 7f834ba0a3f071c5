"""What `import sparsesong` offers a notebook: checked input, handed to the code of the rules."""
