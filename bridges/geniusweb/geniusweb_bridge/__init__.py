"""Hosts a GeniusWeb party. Only `framework` can be imported without GeniusWeb."""
