"""The wedge method: SNAIL's trial surfaces and their force balance."""
