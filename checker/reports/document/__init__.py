"""A report as a document of headings, tables and figures. The PDF and the HTML only draw it."""
