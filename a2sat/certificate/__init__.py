"""The certificate checker. It imports neither engine; docs/certificates.md defines the format."""
