from django.urls import path

from mechgrade.web.campus import views

urlpatterns = [
    path("sign-in/choose/", views.choose, name="campus-choose"),
    path("sign-in/<slug:provider>/", views.start, name="campus-start"),
    path("sign-in/<slug:provider>/return/", views.come_back, name="campus-return"),
]
