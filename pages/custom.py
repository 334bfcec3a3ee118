import dash

from components.page.custom import loading as custom_page

dash.register_page(__name__, path="/custom", order=100)
layout = custom_page.layout
custom_page.connect()
