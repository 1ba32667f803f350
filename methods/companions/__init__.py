"""Three methods that set enteric methane in context. None of them enters the inventory."""
