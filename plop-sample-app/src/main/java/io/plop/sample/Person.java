package io.plop.sample;

record Person(String firstName, String lastName, String email) {}
