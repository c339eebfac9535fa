add_layer(generators core)
