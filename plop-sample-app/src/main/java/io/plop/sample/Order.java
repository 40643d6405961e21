package io.plop.sample;

record Order(long id, Person customer, String item, int quantity) {}
