"""The paragraphs of documents in one language: plain text, Markdown, HTML and DOCX. Start at `reading`."""
