from django.urls import path

from mechgrade.web.editor import gallery, task_editor, tasks

_COURSE = "courses/<int:pk>"
_TASK = f"{_COURSE}/tasks/<slug:code>"
_MACHINE = f"{_COURSE}/gallery/<slug:machine>"

urlpatterns = [
    path(f"{_COURSE}/gallery/", gallery.gallery, name="gallery"),
    path(f"{_MACHINE}/picture/", gallery.picture, name="gallery-picture"),
    path(f"{_MACHINE}/sample/", gallery.sample, name="gallery-sample"),
    path(f"{_MACHINE}/take/", gallery.take, name="gallery-take"),
    path(f"{_COURSE}/tasks/", tasks.task_list, name="course-tasks"),
    path(f"{_TASK}/", tasks.task_page, name="course-task"),
    path(f"{_TASK}/file/", tasks.task_file, name="task-file"),
    path(f"{_TASK}/remove/", tasks.remove, name="remove-task"),
    path(f"{_TASK}/edit/", task_editor.edit, name="edit-task"),
    path(f"{_COURSE}/new-task/", task_editor.copy, name="new-task"),
    path(f"{_COURSE}/task-import/", task_editor.import_file, name="import-task"),
    path(f"{_COURSE}/task-editor/", task_editor.act, name="task-editor"),
]
