"""The Share menu: the link and its QR code, figures, data, and scenario files."""
