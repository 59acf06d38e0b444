"""Hosts a NegMAS negotiator. Only `framework` can be imported without NegMAS."""
