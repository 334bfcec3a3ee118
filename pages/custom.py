import dash

from components.page.custom import loading

dash.register_page(__name__, path="/custom", order=100)
layout = loading.layout
loading.connect()
